import { ShaderNodeError } from '@engine/core/nodes';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeProblem, placeOf } from '../model/problems.js';
import { labelOf } from '../model/values.js';
import { useEditor } from '../state/store.js';

/** Every fault, also those that belong to no node. A click goes to the node. */
export function Problems(): ReactNode {
  const { problems } = useEditor((state) => state.checked);
  const buildError = useEditor((state) => state.buildError);
  const warnings = useEditor((state) => state.warnings);
  const name = useEditor((state) => state.name);
  const technique = useEditor((state) => state.graph.techniques[state.technique]);
  const errors = problems.length > 0 || !buildError ? problems : [buildError];
  if (errors.length + warnings.length === 0) return null;
  const rows = new Map(errors.map((error) => [error.message, error instanceof ShaderNodeError ? error : undefined]));
  return (
    <section className="problems" aria-label="Problems">
      {[...rows].map(([message, fault]) => {
        const ids = fault?.node ? [fault.node] : [];
        return (
          <button
            type="button"
            key={message}
            disabled={ids.length === 0}
            onClick={() => useEditor.setState({ selection: ids, focus: { ids } })}
          >
            <TriangleAlert size={14} aria-hidden />
            {fault?.node && (
              <b>{[fault.node, fault.port].flatMap((name) => (name ? labelOf(name) : [])).join(' › ')}</b>
            )}
            <span>{fault ? describeProblem(fault) : message}</span>
            {fault && (
              <small>
                {problems.includes(fault) ? `${fault.file}:${fault.line}` : placeOf(fault, name, technique)}
              </small>
            )}
          </button>
        );
      })}
      {warnings.map((warning) => (
        <button type="button" key={warning} className="warning" disabled>
          <TriangleAlert size={14} aria-hidden />
          <span>{warning}</span>
        </button>
      ))}
    </section>
  );
}

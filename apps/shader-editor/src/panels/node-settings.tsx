import { CameraStruct, GeometryStruct, TimerStruct } from '@engine/core';
import type { CheckedNode, NodePort, ShaderNode } from '@engine/core/nodes';
import type { ReactNode } from 'react';
import { keyOf } from '../model/files/user-files.js';
import { labelOf } from '../model/values.js';
import { edit } from '../state/document.js';
import { useEditor } from '../state/store.js';
import { editNodeFile } from '../state/writing.js';
import { TextField } from '../widgets/fields.js';
import { Documentation } from './documentation.js';

const WORLD = Object.entries({
  ...GeometryStruct.definition,
  ...CameraStruct.definition,
  ...TimerStruct.definition,
}).map(([field, type]) => [`WorldParam.${field[0].toUpperCase()}${field.slice(1)}`, type]);
const ATTRIBUTES = Object.entries({
  Position: 'vec3',
  Normal: 'vec3',
  Tangent: 'vec4',
  Color: 'vec4',
  TexCoord: 'vec2',
  TexCoord2: 'vec2',
}).map(([name, type]) => [`Attr.in${name}`, type]);

/** A `.j3sn` node is given the engine's values by name, for no card stands for them. */
function EngineValue({ node, port }: { node: ShaderNode; port: NodePort }): ReactNode {
  const all = [...(node.stage === 'vertex' ? ATTRIBUTES : [['Global.color', 'vec4']]), ...WORLD];
  const choices = all.filter(([, type]) => type === port.type && !port.size).map(([name]) => name);
  const from = node.inputs.find((mapping) => mapping.port === port.name)?.from;
  const chosen = from && 'namespace' in from ? `${from.namespace}.${from.name}` : '';
  const choose = (choice: string): void => {
    const [namespace, name] = choice.split('.');
    edit((draft) =>
      choice
        ? draft.setSource(node.name, port.name, { namespace, name })
        : draft.disconnect([{ target: node.name, targetHandle: port.name }]),
    );
  };
  if (choices.length === 0) return null;
  return (
    <select
      aria-label={`Source of ${port.name}`}
      value={choices.includes(chosen) ? chosen : ''}
      onChange={({ target }) => choose(target.value)}
    >
      <option value="">As on the node</option>
      {choices.map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </select>
  );
}

/** Takes back a value that was set on the node. */
function Reset({ id, node, port }: { id: string; node: ShaderNode; port: NodePort }): ReactNode {
  const mappings = node.inputs.filter((mapping) => mapping.port === port.name);
  if (mappings.length !== 1 || !('expression' in mappings[0].from)) return null;
  const reset = (): void => edit((draft) => draft.disconnect([{ target: id, targetHandle: port.name }]));
  return (
    <button type="button" className="link" aria-label={`Reset ${labelOf(port.name)}`} onClick={reset}>
      Reset
    </button>
  );
}

export function NodeSettings({ id, node }: { id: string; node: ShaderNode }): ReactNode {
  const checked: CheckedNode | undefined = useEditor((state) => state.checked.nodes.get(id));
  const files = useEditor((state) => state.files);
  const source = [checked?.definition.sourcePath, node.path].find((path) => path && keyOf(files, path));
  const pixel = checked?.signature.outputs.find(({ type, size }) => type === 'vec4' && !size);
  const setCondition = (condition: string): void =>
    edit((draft) => void Object.assign(draft.node(id) ?? {}, { condition: condition || undefined }));
  return (
    <>
      <div className="setting">
        <span title="Names of parameters, joined by !, && and ||">Only if</span>
        <TextField label="Only if" placeholder="always" value={node.condition ?? ''} onCommit={setCondition} />
      </div>
      {pixel && node.outputs.length === 0 && (
        <button type="button" className="wide" onClick={() => edit((draft) => draft.show(id, pixel.name))}>
          Use as the {node.stage === 'vertex' ? 'position' : 'final colour'}
        </button>
      )}
      {source && (
        <button type="button" className="wide" onClick={() => editNodeFile(source)}>
          Edit its code
        </button>
      )}
      {checked && (
        <Documentation
          text={checked.definition.documentation}
          signature={checked.signature}
          extra={(port) => (
            <>
              <Reset {...{ id, node, port }} />
              {checked.definition.kind === 'j3sn' && <EngineValue node={node} port={port} />}
            </>
          )}
        />
      )}
    </>
  );
}

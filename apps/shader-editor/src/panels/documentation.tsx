import type { NodePort, NodeSignature } from '@engine/core/nodes';
import type { ReactNode } from 'react';
import { describeType, labelOf } from '../model/values.js';

interface Props {
  readonly text: string;
  readonly signature?: NodeSignature;
  /** Shown below an input's description. */
  extra?(port: NodePort): ReactNode;
}

export function Documentation({ text, signature, extra }: Props): ReactNode {
  const list = (heading: string, ports: readonly NodePort[] = [], more?: Props['extra']): ReactNode =>
    ports.length > 0 && (
      <>
        <h4>{heading}</h4>
        <dl>
          {ports.map((port) => (
            <div key={port.name}>
              <dt data-type={port.type} title={describeType(port.type)}>
                {labelOf(port.name)}
              </dt>
              <dd>
                {port.documentation}
                {more?.(port)}
              </dd>
            </div>
          ))}
        </dl>
      </>
    );
  return (
    <div className="documentation">
      <p>{text}</p>
      {list('Inputs', signature?.inputs, extra)}
      {list('Outputs', signature?.outputs)}
    </div>
  );
}

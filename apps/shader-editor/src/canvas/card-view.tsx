import type { GraphParameter } from '@engine/core/nodes';
import { Handle, type Node, type NodeProps, Position, useUpdateNodeInternals } from '@xyflow/react';
import { ImagePlus, TriangleAlert, X } from 'lucide-react';
import { memo, type ReactNode, useEffect, useState } from 'react';
import type { Card, Socket } from '../model/cards.js';
import { fileNameOf, findFile } from '../model/files/user-files.js';
import { describeType, labelOf, readTextureValue, type Value, valueOfParameter } from '../model/values.js';
import { edit } from '../state/document.js';
import { useEditor } from '../state/store.js';
import { FilePicker, IconButton } from '../widgets/buttons.js';
import { ValueField } from '../widgets/fields.js';

export type CardNode = Node<Card, 'card'>;

function Row({
  side,
  socket,
  children,
}: {
  side: 'source' | 'target';
  socket: Socket;
  children: ReactNode;
}): ReactNode {
  const { name, type, documentation, wired, faulty } = socket;
  return (
    <div
      className={`row ${side}${faulty ? ' faulty' : ''}`}
      title={`${labelOf(name)}: ${describeType(type)}. ${documentation}`}
    >
      <Handle
        id={name}
        type={side}
        position={side === 'source' ? Position.Right : Position.Left}
        className={wired ? 'wired' : ''}
        data-type={type}
      />
      {children}
    </div>
  );
}

function Input({ card, socket }: { card: string; socket: Socket }): ReactNode {
  const { name, type, value, note, wired, faulty, range, color } = socket;
  const label = labelOf(name);
  const change = (next: Value): void => edit((draft) => draft.setValue(card, name, next), `${card} ${name}`);
  const cut = (): void => edit((draft) => draft.disconnect([{ target: card, targetHandle: name }]));
  return (
    <Row side="target" socket={socket}>
      {value === undefined ? (
        <div className="field plain">
          <span>{label}</span>
          {note && <small>{note}</small>}
          {(wired || (faulty && note)) && (
            <IconButton icon={X} label={`Disconnect ${label}`} className="cut nodrag" onClick={cut} />
          )}
        </div>
      ) : (
        <ValueField {...{ label, value, range, color }} whole={type === 'int'} onChange={change} />
      )}
    </Row>
  );
}

function Picture({ card, parameter }: { card: string; parameter: GraphParameter }): ReactNode {
  const { path } = readTextureValue(parameter.value);
  const name = fileNameOf(path);
  const file = useEditor(({ files }) => findFile(files, path));
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    const made = file && URL.createObjectURL(new Blob([file.bytes]));
    setUrl(made);
    return made ? () => URL.revokeObjectURL(made) : undefined;
  }, [file]);
  const label = file ? name : name ? `Drop ${name} here` : 'Drop a picture here';
  return (
    <div className={`picture nodrag${url ? ' filled' : ''}`} style={{ backgroundImage: url && `url(${url})` }}>
      <FilePicker icon={ImagePlus} label={label} named card={card} accept="image/*" />
    </div>
  );
}

function Parameter({ card, parameter }: { card: Card; parameter: GraphParameter }): ReactNode {
  const { type, range } = parameter;
  const value = valueOfParameter(parameter);
  const change = (next: Value): void => edit((draft) => draft.setDefault(card.id, next), card.id);
  return (
    <>
      <Row side="source" socket={card.outputs[0]}>
        {value === undefined ? (
          <div className="field plain">
            <span>{type === 'Texture2D' ? 'Texture' : labelOf(type)}</span>
          </div>
        ) : (
          <ValueField
            label={parameter.value ? 'Value' : 'Not set'}
            {...{ value, range }}
            whole={type === 'Int'}
            color={type === 'Color'}
            onChange={change}
          />
        )}
      </Row>
      {type === 'Texture2D' && <Picture card={card.id} parameter={parameter} />}
    </>
  );
}

export const CardView = memo(({ data: card }: NodeProps<CardNode>): ReactNode => {
  const { id, title, category, badges, outputs, problems, parameter } = card;
  const [unfolded, setUnfolded] = useState(false);
  const inputs = card.inputs.filter(({ folded }) => unfolded || !folded);
  const remeasure = useUpdateNodeInternals();
  // Sockets move when a wire takes a field's place, even if the card keeps its size.
  const rows = [...outputs, ...inputs].map(({ name, wired }) => `${name} ${wired}`).join();
  useEffect(() => void (rows && remeasure(id)), [id, rows, remeasure]);
  return (
    <article
      className={`card${problems.length > 0 ? ' faulty' : ''}`}
      data-category={category}
      data-card={id}
      aria-label={title}
    >
      <header title={[title, ...badges].join(', ')}>
        <h3>{title}</h3>
        {badges.map((badge) => (
          <small key={badge}>{badge}</small>
        ))}
      </header>
      {parameter ? (
        <Parameter card={card} parameter={parameter} />
      ) : (
        outputs.map((socket) => (
          <Row key={socket.name} side="source" socket={socket}>
            <div className="field plain output">
              {socket.note && <small>{socket.note}</small>}
              <span>{labelOf(socket.name)}</span>
            </div>
          </Row>
        ))
      )}
      {inputs.map((socket) => (
        <Input key={socket.name} card={id} socket={socket} />
      ))}
      {card.inputs.some(({ folded }) => folded) && (
        <button type="button" className="unfold nodrag" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
          {unfolded ? 'Fewer inputs' : 'More inputs'}
        </button>
      )}
      {[...new Set(problems)].map((problem) => (
        <p key={problem} className="card-problem" role="alert">
          <TriangleAlert size={13} aria-hidden />
          <span>{problem}</span>
        </p>
      ))}
    </article>
  );
});

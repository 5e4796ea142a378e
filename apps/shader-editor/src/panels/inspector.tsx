import type { GraphParameter } from '@engine/core/nodes';
import { Copy, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { nodeIds } from '../model/cards.js';
import { setPicturePath } from '../model/files/pictures.js';
import { moveEnd, readTextureValue, type TextureValue, valueOfParameter, writeTextureValue } from '../model/values.js';
import { draft, edit, isEditable, refresh } from '../state/document.js';
import { useEditor } from '../state/store.js';
import { IconButton } from '../widgets/buttons.js';
import { NumberField, Switch, TextField, ValueField } from '../widgets/fields.js';
import { FileList } from './file-list.js';
import { NodeSettings } from './node-settings.js';

const BLENDS = { Off: 'Opaque', Alpha: 'Transparent', AlphaAdditive: 'Glowing' };

function ParameterSettings({ id, parameter }: { id: string; parameter: GraphParameter }): ReactNode {
  const change = (changes: Partial<GraphParameter>, gesture?: string): void =>
    edit((copy) => void Object.assign(copy.parameter(id) ?? {}, changes), gesture);
  const { type, linear = false, range = [0, 1] } = parameter;
  const texture = readTextureValue(parameter.value);
  const setTexture = (changes: Partial<TextureValue>): void =>
    change({ value: writeTextureValue({ ...texture, ...changes }) });
  const option = (word: string, label: string): ReactNode => (
    <Switch
      label={label}
      value={texture.options.includes(word)}
      onChange={(on) =>
        setTexture({ options: [...texture.options.filter((other) => other !== word), ...(on ? [word] : [])] })
      }
    />
  );
  const value = valueOfParameter(parameter);
  const color = type === 'Color' ? (value as number[]) : undefined;
  return (
    <>
      {(type === 'Float' || type === 'Int') && (
        <div className="setting">
          <span>Slider</span>
          <NumberField
            label="Slider from"
            value={range[0]}
            onChange={(from) => change({ range: moveEnd(range, 0, from) })}
          />
          <NumberField label="Slider to" value={range[1]} onChange={(to) => change({ range: moveEnd(range, 1, to) })} />
        </div>
      )}
      {color && (
        <ValueField
          label="Alpha"
          value={[color[3]]}
          range={[0, 1]}
          onChange={(alpha) => change({ value: [...color.slice(0, 3), alpha].join(' ') }, `${id} alpha`)}
        />
      )}
      {type.startsWith('Texture') && (
        <>
          <div className="setting">
            <span>Path</span>
            <TextField
              label="Path"
              placeholder="among your assets"
              value={texture.path}
              onCommit={(path) =>
                edit((copy, files) => setPicturePath(copy.parameter(id) as GraphParameter, files, path))
              }
            />
          </div>
          {texture.path && option('Repeat', 'Repeat')}
          {texture.path && option('Flip', 'Bottom row first (off for glTF models)')}
          <Switch
            label="Holds data, such as normals, not colour"
            value={linear}
            onChange={(on) => change({ linear: on })}
          />
        </>
      )}
      {(parameter.value || value !== undefined) && (
        <button
          type="button"
          className="wide"
          onClick={() => edit((copy) => copy.setDefault(id, parameter.value ? undefined : value))}
        >
          {parameter.value ? 'Unset' : 'Set'} the starting value
        </button>
      )}
      <p className="hint">
        {parameter.value ? 'This is the starting value.' : 'It has no starting value.'} Each material can have its own,
        under the name <code>{parameter.name}</code>.
      </p>
    </>
  );
}

function MaterialSettings(): ReactNode {
  const { techniques } = useEditor((state) => state.graph);
  const technique = useEditor((state) => state.technique);
  const present = draft();
  const blend = present.renderState('Blend') ?? 'Off';
  const editable = techniques.flatMap((each, index) => (isEditable(each) ? { name: each.name, index } : []));
  const choose = (index: number): void => {
    refresh({ technique: index, selection: [], focus: {} });
    edit((copy) => copy.tidy(true));
  };
  return (
    <>
      <header>
        <h2>Material</h2>
      </header>
      {editable.length > 1 && (
        <label className="setting">
          <span>Technique</span>
          <select value={technique} onChange={({ target }) => choose(Number(target.value))}>
            {editable.map(({ name, index }) => (
              <option key={index} value={index}>
                {name}
              </option>
            ))}
          </select>
        </label>
      )}
      <label className="setting">
        <span>Surface</span>
        <select
          value={blend}
          onChange={({ target: { value } }) =>
            edit((copy) => copy.setRenderState('Blend', value === 'Off' ? undefined : value))
          }
        >
          {Object.entries({ [blend]: blend, ...BLENDS }).map(([word, label]) => (
            <option key={word} value={word}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <Switch
        label="Show both sides"
        value={present.renderState('FaceCull') === 'Off'}
        onChange={(on) => edit((copy) => copy.setRenderState('FaceCull', on ? 'Off' : undefined))}
      />
      <FileList />
      <div className="documentation">
        <h4>Getting started</h4>
        <ul>
          <li>Add a node from the palette, or double-click the canvas.</li>
          <li>Pull a wire from one dot to another. Let go over nothing to add a node there.</li>
          <li>Drop a picture on the canvas, or a model to preview on.</li>
          <li>Shift-drag selects several nodes. Double-click a wire to cut it.</li>
          <li>For a node of your own, choose Write a node, at the foot of the palette.</li>
        </ul>
      </div>
    </>
  );
}

export function Inspector(): ReactNode {
  const selection = useEditor((state) => state.selection);
  const cards = useEditor(({ board }) => board.cards);
  const technique = useEditor((state) => state.graph.techniques[state.technique]);
  const card = selection.length === 1 ? cards.find(({ id }) => id === selection[0]) : undefined;
  const node = card && technique.nodes[nodeIds(technique).indexOf(card.id)];
  return (
    <section className="inspector" aria-label="Settings">
      {selection.length === 0 ? (
        <MaterialSettings />
      ) : (
        <header>
          <h2>{card?.title ?? `${selection.length} nodes`}</h2>
          <IconButton
            icon={Copy}
            label="Duplicate"
            keys="Ctrl+D"
            onClick={() => edit((copy) => copy.duplicate(selection))}
          />
          <IconButton icon={Trash2} label="Delete" keys="Del" onClick={() => edit((copy) => copy.remove(selection))} />
        </header>
      )}
      {card && (
        <div className="setting">
          <span>Name</span>
          <TextField
            key={card.id}
            label="Name"
            value={(card.parameter ?? node)?.name ?? ''}
            onCommit={(name) => edit((copy) => [copy.rename(card.id, name)])}
          />
        </div>
      )}
      {card?.parameter && <ParameterSettings id={card.id} parameter={card.parameter} />}
      {card && node && <NodeSettings id={card.id} node={node} />}
    </section>
  );
}

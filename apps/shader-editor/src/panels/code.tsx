import { type ExportedShaders, exportShaders, type StageTexts } from '@engine/core/nodes';
import { Copy } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { parse, render } from 'sugar-high/core';
import * as glsl from 'sugar-high/lang/glsl';
import { notify, notifyOf, useEditor } from '../state/store.js';
import { IconButton } from '../widgets/buttons.js';

const FORMS = { source: 'GLSL', glsl: 'GLSL for WebGL2', wgsl: 'WGSL for WebGPU', file: '.j3md' } as const;
const STAGES = { vertex: 'Vertex', fragment: 'Fragment' } as const;
const SYNTAX = { ...glsl, keywords: new Set([...glsl.keywords, 'fn', 'let', 'var']) };

function Tabs<Key extends string>({
  labels,
  chosen,
  choose,
}: {
  labels: Record<Key, string>;
  chosen: Key;
  choose(key: NoInfer<Key>): void;
}): ReactNode {
  return (
    <div className="segments">
      {(Object.keys(labels) as Key[]).map((key) => (
        <button type="button" key={key} aria-pressed={key === chosen} onClick={() => choose(key)}>
          {labels[key]}
        </button>
      ))}
    </div>
  );
}

export function Code(): ReactNode {
  const def = useEditor((state) => state.def);
  const file = useEditor((state) => state.text);
  const [form, setForm] = useState<keyof typeof FORMS>('source');
  const [stage, setStage] = useState<keyof StageTexts>('fragment');
  const [shaders, setShaders] = useState<ExportedShaders>();
  useEffect(() => {
    let current = true;
    if (def) exportShaders(def).then((exported) => current && setShaders(exported), notifyOf);
    return () => {
      current = false;
    };
  }, [def]);
  const text = form === 'file' ? file : (shaders?.[form][stage] ?? '');
  const html = useMemo(() => render(parse(text, SYNTAX)), [text]);
  return (
    <section className="code" aria-label="Generated code">
      <header>
        <Tabs labels={FORMS} chosen={form} choose={setForm} />
        {form !== 'file' && <Tabs labels={STAGES} chosen={stage} choose={setStage} />}
        <IconButton
          icon={Copy}
          label="Copy"
          named
          onClick={() => navigator.clipboard.writeText(text).then(() => notify('Copied.'), notifyOf)}
        />
      </header>
      {/* biome-ignore lint/security/noDangerouslySetInnerHtml: The highlighter escapes the text. */}
      <pre dangerouslySetInnerHTML={{ __html: html }} />
    </section>
  );
}

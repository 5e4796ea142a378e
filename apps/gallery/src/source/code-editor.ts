import { javascript } from '@codemirror/lang-javascript';
import { oneDark } from '@codemirror/theme-one-dark';
import { basicSetup, EditorView } from 'codemirror';

/** An editor for one file, which is TypeScript. */
export function createEditor(text: string, onEdit: (text: string) => void): EditorView {
  return new EditorView({
    doc: text,
    extensions: [
      basicSetup,
      javascript({ typescript: true }),
      oneDark,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Code' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
    ],
  });
}

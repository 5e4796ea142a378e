import { Visitor } from 'rolldown/utils';

/** To the end of its line, which must lie in the same stretch of text: the rest might be a `${}`. */
const COMMENT = /(?<=^|\s)\/\/.*[^\\\n]$(?=\n)/gm;

/**
 * A page's minifier drops the comments of JavaScript, but not those of the GLSL in its strings, where they are a fifth of
 * the download. Lines keep their numbers. The comments of shader nodes stay, for they are read as documentation.
 */
export const stripGlslComments = {
  name: 'strip-glsl-comments',
  transform: {
    filter: { id: { include: /[\\/]src[\\/](stock|gpu|graph)[\\/]/, exclude: /[\\/]nodes[\\/]/ } },
    handler(code) {
      let result = '';
      let copied = 0;
      const strip = ({ start, end }) => {
        result += code.slice(copied, start) + code.slice(start, end).replace(COMMENT, '');
        copied = end;
      };
      const stretches = [];
      new Visitor({ TemplateElement: (node) => stretches.push(node) }).visit(this.parse(code, { lang: 'ts' }));
      stretches.sort((a, b) => a.start - b.start).forEach(strip);
      return { code: result + code.slice(copied), map: null };
    },
  },
};

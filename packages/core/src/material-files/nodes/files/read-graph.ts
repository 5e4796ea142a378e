import { parseDeclaration } from '../../syntax/parse-declaration.js';
import { parseRoot, refuse, type Statement, splitAtColon, splitKeyword } from '../../syntax/statements.js';
import { fail, type NodePlace } from '../errors.js';
import type {
  GraphParameter,
  GraphTechnique,
  InputMapping,
  KeptStatement,
  NodeGraph,
  NodeStage,
  OutputMapping,
  ShaderNode,
} from '../graph.js';

export const STAGE_BLOCKS = { vertex: 'VertexShaderNodes', fragment: 'FragmentShaderNodes' } as const;

const INPUT = /^(\w+)(?:\.(\w+))?\s*=\s*(?:%%(.*\S.*)%%|(\w+)\.(\w+)(?:\.(\w+))?)\s*(?::(.*))?$/;
const OUTPUT = /^(\w+)\.(\w+)(?:\.(\w+))?\s*=\s*(\w+)(?:\.(\w+))?\s*(?::(.*))?$/;

/** Reads a `.j3md` file as data. Only its syntax is checked: `checkGraph` does the rest. */
export function readGraph(text: string, path: string): NodeGraph {
  // A missing brace hides statements inside others, where writing the graph back would lose them.
  const root = parseRoot(text, path, 'MaterialDef', (place, fault) => fail(place, `The braces do not match: ${fault}`));
  const lines = text.split(/\r\n?|\n/);
  const noted = (line: number | undefined, tag: 'position' | 'range'): object => {
    const [, a, b] = new RegExp(`//.*@${tag} +(\\S+) +(\\S+)`).exec(lines[(line ?? 0) - 1]) ?? [];
    const pair = [Number(a), Number(b)];
    return pair.every(Number.isFinite) ? { [tag]: pair } : {};
  };

  const graph: NodeGraph = { name: splitKeyword(root)[1], path, parameters: [], techniques: [] };
  for (const block of root.children) {
    const [keyword] = splitKeyword(block);
    if (keyword === 'Technique') {
      const technique = readTechnique(block);
      for (const node of technique.nodes) Object.assign(node, noted(node.line, 'position'));
      graph.techniques.push(technique);
    } else if (keyword === 'MaterialParameters') {
      for (const statement of block.children) {
        const { line } = statement;
        graph.parameters.push({ ...readParameter(statement), ...noted(line, 'position'), ...noted(line, 'range') });
      }
    } else {
      refuse(block, `A MaterialDef holds MaterialParameters and Technique blocks, not "${block.text}".`);
    }
  }
  return graph;
}

function readParameter(statement: Statement): GraphParameter {
  const [declaration, value] = splitAtColon(statement.text);
  const { name, type, linear, line } = parseDeclaration(statement, declaration);
  return { name, type, line, ...(linear && { linear }), ...(value && { value }) };
}

export function readTechnique(block: Statement): GraphTechnique {
  const name = splitKeyword(block)[1] || 'Default';
  const technique: GraphTechnique = { name, worldParameters: [], nodes: [], statements: [], line: block.line };
  // Shader files switch the nodes off, which are then kept unread.
  const bypassed = block.children.some(({ text }) => /^(Vertex|Fragment)Shader\b/.test(text));
  for (const statement of block.children) {
    const { text, children } = statement;
    const stage = (['vertex', 'fragment'] as const).find((each) => STAGE_BLOCKS[each] === text);
    if (stage && !bypassed) for (const child of children) technique.nodes.push(readNode(child, stage));
    else if (text === 'WorldParameters') for (const child of children) technique.worldParameters.push(child.text);
    else technique.statements.push(keep(statement));
  }
  technique.nodes.sort((a, b) => Number(b.stage === 'vertex') - Number(a.stage === 'vertex'));
  return technique;
}

function keep({ text, children, line }: Statement): KeptStatement {
  return { text, line, children: children.map(keep) };
}

function readNode(block: Statement, stage: NodeStage): ShaderNode {
  const [keyword, name] = splitKeyword(block);
  if (keyword !== 'ShaderNode' || !name) fail(block, `Expected "ShaderNode <name>", not "${block.text}".`);
  const node: ShaderNode = { name, stage, definition: '', inputs: [], outputs: [], line: block.line };
  const placeOf = ({ file, line }: Statement): NodePlace => ({ file, line, node: name });
  for (const statement of block.children) {
    const [key, value] = splitAtColon(statement.text);
    if (key === 'Definition') {
      const [definition, path] = splitAtColon(value ?? '');
      Object.assign(node, { definition }, path && { path });
    } else if (key === 'Condition') {
      node.condition = value ?? '';
    } else if (/^(In|Out)putMappings?$/.test(key)) {
      if (!node.definition) fail(placeOf(statement), 'Its Definition must come before its mappings.');
      for (const child of statement.children) {
        if (key.startsWith('In')) node.inputs.push(readInput(child.text, placeOf(child)));
        else node.outputs.push(readOutput(child.text, placeOf(child)));
      }
    } else {
      fail(placeOf(statement), `A node holds Definition, Condition, InputMappings and OutputMappings, not "${key}".`);
    }
  }
  if (!node.definition) fail(placeOf(block), 'It needs a definition: Definition : Name : path.');
  return node;
}

function readInput(text: string, place: NodePlace): InputMapping {
  const [, port, swizzle, expression, namespace, name, fromSwizzle, condition] =
    INPUT.exec(text) ??
    fail(
      { ...place, port: /^\w+/.exec(text)?.[0] },
      `"${text}" is not a mapping. Write: input = Namespace.variable, or input = %% expression %%.`,
    );
  return {
    port,
    ...(swizzle && { swizzle }),
    from: expression
      ? { expression: expression.trim() }
      : { namespace, name, ...(fromSwizzle && { swizzle: fromSwizzle }) },
    ...(condition !== undefined && { condition: condition.trim() }),
    line: place.line,
  };
}

function readOutput(text: string, place: NodePlace): OutputMapping {
  const [, namespace, global, globalSwizzle, port, swizzle, condition] =
    OUTPUT.exec(text) ?? fail(place, `"${text}" is not a mapping. Write: Global.variable = output.`);
  if (namespace !== 'Global') fail({ ...place, port }, `An output can only be mapped to Global, not to ${namespace}.`);
  return {
    global,
    ...(globalSwizzle && { globalSwizzle }),
    port,
    ...(swizzle && { swizzle }),
    ...(condition !== undefined && { condition: condition.trim() }),
    line: place.line,
  };
}

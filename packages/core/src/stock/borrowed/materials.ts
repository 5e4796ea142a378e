const unshaded = (name: string, value: string): string =>
  `Material ${name} : Common/MatDefs/Misc/Unshaded.j3md { MaterialParameters { ${value} } }`;

export const files: Readonly<Record<string, string>> = {
  'Common/Materials/RedColor.j3m': unshaded('Red Color', 'Color : 1 0 0 1'),
  'Common/Materials/VertexColor.j3m': unshaded('Vertex Color', 'VertexColor : true'),
  'Common/Materials/WhiteColor.j3m': unshaded('White Color', 'Color : 1 1 1 1'),
};

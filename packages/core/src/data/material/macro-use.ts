/** What a technique's GLSL makes of macros. With it, the macros of a variant can be chosen without the text. */
export interface MacroUse {
  /** The technique's macros that the text mentions, and whether it reads more of each than that it is defined. */
  readonly readsValue: readonly (readonly [macro: string, readsValue: boolean])[];
  /** The engine's macros that it mentions, such as `HAS_` with the name of a world parameter. */
  readonly asks: readonly string[];
}

type Stops = readonly string[];

/**
 * Colour maps for a `PointCloud`, each as evenly spaced stops. The first three are samples of those that Nathaniel Smith,
 * Stéfan van der Walt and Eric Firing made for Matplotlib (CC0), whose lightness rises steadily. `CoolWarm` follows
 * Kenneth Moreland's, for values on either side of a middle.
 */
export const ColorMaps: { readonly [Name in 'Viridis' | 'Inferno' | 'Plasma' | 'CoolWarm' | 'Gray']: Stops } = {
  Viridis: ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725'],
  Inferno: ['#000004', '#210c4a', '#57106e', '#8a226a', '#bc3754', '#e45a31', '#f98e09', '#f9cb35', '#fcffa4'],
  Plasma: ['#0d0887', '#4c02a1', '#7e03a8', '#aa2395', '#cc4778', '#e66c5c', '#f89540', '#fdc527', '#f0f921'],
  CoolWarm: ['#3b4cc0', '#8db0fe', '#dddddd', '#f4987a', '#b40426'],
  Gray: ['#000000', '#ffffff'],
};

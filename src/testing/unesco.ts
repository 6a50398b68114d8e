/** UNESCO's (1981, 1983) check values: salinity, in-situ temperature in °C, pressure in dbar, density in kg/m³. */
export const UNESCO_DENSITIES = [
  [0, 5, 0, 999.96675],
  [0, 5, 10000, 1044.12802],
  [35, 5, 0, 1027.67547],
  [35, 5, 10000, 1069.48914],
  [35, 25, 0, 1023.34306],
  [35, 25, 10000, 1062.53817],
  [40, 40, 10000, 1059.82037],
];

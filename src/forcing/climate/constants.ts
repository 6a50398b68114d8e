/** What the atmosphere was tuned by. docs/climate.md has the equations. */

/** Today's global mean of the air, °C, and what the planet then sends to space, W/m². */
export const USUAL_TEMPERATURE = 14;
export const OUTGOING = { usual: 243.5 };
/** W/m² for each doubling of CO₂ (Myhre and others 1998: 5.35·ln 2), from this many ppm. */
export const DOUBLING = 3.71;
export const USUAL_CO2 = 278;

export const TUNING = {
  /** What snow and sea ice add to a warming in today's climate, W/m²/K. */
  iceFeedback: 0.33,
  /** What the lapse rate adds at the poles for each kelvin of global warming, W/m²/K. */
  polarFeedback: 3,
  /** Of the planet, clouds included: over open sea at the equator and what is added at the poles, and the same over land. */
  seaAlbedo: 0.221,
  polarAlbedo: 0.19,
  landAlbedo: 0.248,
  polarLandAlbedo: 0.07,
  /** Over cold ice or snow, over melting ice, and over an ice sheet. */
  iceAlbedo: 0.58,
  meltingAlbedo: 0.5,
  sheetAlbedo: 0.66,
  /** The share of the land that deep snow whitens; forest and rock stay dark. */
  snowShare: 0.55,
  /** The share of `atmosphereDiffusion` that is dry air's. */
  dryShare: 0.7,
  /** The diffusivity of vapour in the storm tracks and in the tropics, m²/s, for each W/m²/K of `atmosphereDiffusion`. */
  stormDiffusivity: 3.6e6,
  tropicalDiffusivity: 2e6,
  /** The shares of the surface wind at which vapour and heat move. */
  vapourDrift: 0.5,
  heatDrift: 0.25,
  /** The share of a saturated column that it rains out in a second, in the tropics and in the storm tracks. */
  tropicalRain: 3.5e-6,
  stormRain: 1.2e-5,
};

/** Of a column of air with the ground that follows it through the seasons, J/m²/K. */
export const AIR_CAPACITY = 1e7;
/** K/m */
export const LAPSE_RATE = 5.5e-3;
/** J/kg */
export const VAPORISATION = 2.5e6;

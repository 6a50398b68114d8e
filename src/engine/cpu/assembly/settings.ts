/** Constants and parameters, which the host sets by name. See src/model for their units. */
export let gravity: f64 = 0;
export let referenceDensity: f64 = 0;
export let referenceSalinity: f64 = 0;
export let specificHeat: f64 = 0;
export let latentHeat: f64 = 0;
export let freezingPoint: f64 = 0;
export let iceConductivity: f64 = 0;
export let maxIceThickness: f64 = 0;
export let minDensityJump: f64 = 0;

export let dy: f64 = 0;
export let timeStep: f64 = 0;
export let surfaceModel: i32 = 0;
export let heatCoupling: f64 = 0;
export let saltCoupling: f64 = 0;
export let modeSweeps: i32 = 0;
export let modeFloor: f64 = 0;
export let horizontalCorrection: f64 = 0;
export let verticalCorrection: f64 = 0;

/** Addresses of the arrays that kernels share. The host allocates them and sets these by name; see ../arrays.ts. */

// Volumes of the state.
export let temperature: usize = 0;
export let salinityAnomaly: usize = 0;
export let u: usize = 0;
export let v: usize = 0;
export let w: usize = 0;
export let convection: usize = 0;
export let modeU: usize = 0;
export let modeV: usize = 0;

// Planes of the state.
export let seaLevel: usize = 0;
export let ice: usize = 0;
export let windStressX: usize = 0;
export let windStressY: usize = 0;
export let couplingHeatFlux: usize = 0;
export let prescribedHeatFlux: usize = 0;
export let netHeatFlux: usize = 0;
export let restoringFreshwaterFlux: usize = 0;
export let freshwaterFlux: usize = 0;
export let convectionEnergy: usize = 0;
export let heatStorage: usize = 0;
export let salinityStorage: usize = 0;
export let airTemperatureChange: usize = 0;

// The sea floor. Thicknesses are volumes, at rest.
export let scalarThickness: usize = 0;
export let vectorThickness: usize = 0;
export let scalarDepth: usize = 0;
export let vectorDepth: usize = 0;
export let scalarLayers: usize = 0;
export let vectorLayers: usize = 0;
export let frictionFactor: usize = 0;

// Planes that live for one step.
export let forcingTemperature: usize = 0;
export let forcingSalinity: usize = 0;
export let topThickness: usize = 0;
export let topSalinityAnomaly: usize = 0;
export let forceX: usize = 0;
export let forceY: usize = 0;
export let barotropicU: usize = 0;
export let barotropicV: usize = 0;

// Volumes that live for one step. The flows are velocity times thickness.
export let densityJump: usize = 0;
export let pressure: usize = 0;
export let stiffness: usize = 0;
export let flowU: usize = 0;
export let flowV: usize = 0;

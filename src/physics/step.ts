/** One step of the model, in order. A process is part of the model by having a stage here. */
import { physicsOf, type Process } from './declaration';
import { advection } from './processes/advection';
import { atmosphere } from './processes/atmosphere';
import { balances } from './processes/balances';
import { budgets } from './processes/budgets';
import { carbon } from './processes/carbon';
import { climate } from './processes/climate';
import { convection } from './processes/convection';
import { driftingIce } from './processes/drifting-ice';
import { eddies } from './processes/eddies';
import { flow } from './processes/flow';
import { fluxCorrection } from './processes/flux-correction';
import { forcing } from './processes/forcing';
import { gases } from './processes/gases';
import { geothermal } from './processes/geothermal';
import { mixedLayer } from './processes/mixed-layer';
import { passiveTracers } from './processes/passive-tracers';
import { sea } from './processes/sea';
import { stepIndependence } from './processes/step-independence';
import { stillWater } from './processes/still-water';
import { surface } from './processes/surface';
import { water } from './processes/water';

export const STEP = [
  forcing.giveForcing,
  climate.advanceClimate,
  budgets.openBudgets,
  balances.openTerms,
  driftingIce.findIceDrift,
  driftingIce.offerIce,
  driftingIce.moveIce,
  balances.countIceDrift,
  surface.exchangeAtSurface,
  balances.countSurface,
  stepIndependence.noteSurfaceWater,
  surface.closeSurface,
  geothermal.heatFromBelow,
  balances.countGeothermal,
  passiveTracers.ageWater,
  passiveTracers.decayRadiocarbon,
  carbon.growPlankton,
  balances.noteBeforeMixing,
  convection.convect,
  mixedLayer.convectCompletely,
  balances.countConvection,
  mixedLayer.stirByWind,
  balances.countStirring,
  gases.exchangeOxygen,
  gases.exchangeCarbon,
  gases.exchangeCfc,
  water.integratePressure,
  stepIndependence.findSteadyLift,
  balances.noteVelocities,
  flow.forceDepthMean,
  stepIndependence.releaseDepthMean,
  stillWater.holdDepthMean,

  sea.readBack,
  // The GPU does these while a worker solves for the depth-mean flow.
  flow.findStiffness,
  stepIndependence.findSteadySpreading,
  flow.forceModes,
  stepIndependence.releaseModes,
  flow.relaxModes,
  flow.solveDepthMean,
  atmosphere.answerAtmosphere,

  carbon.followRestoring,
  flow.composeVelocities,
  stillWater.holdCurrents,
  stepIndependence.followFlow,
  eddies.findFluxesAlongSurfaces,
  flow.integrateContinuity,
  eddies.carryByEddies,
  flow.integrateFlow,
  advection.clearStirring,
  eddies.diffuseAlongSurfaces,
  balances.noteUprightMixing,
  stepIndependence.coupleColumn,
  advection.findInflow,
  advection.advect,
  balances.countTransport,
  stepIndependence.countLateFluxes,
  carbon.noteRestoring,
  fluxCorrection.findReturns,
  fluxCorrection.limitFluxes,
  fluxCorrection.correctFluxes,
  carbon.keepNutrientsPositive,
  gases.keepCfcPositive,
  balances.countCorrection,

  budgets.measureTransports,
  eddies.measureAlongSurfaces,
  budgets.closeBudgets,
  balances.closeTerms,
  balances.findAnticipation,
  balances.measureForces,
  balances.measureTorques,
  flow.measureSpeed,
  water.measurePotentialDensity,
] as const;

export const PHYSICS = physicsOf(STEP);

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? { readonly [Name in keyof All]: All[Name] }
  : never;

/** The type of all processes' parameters, or of all their variables. */
export type Merged<Part extends keyof Process> = Intersection<(typeof STEP)[number]['process'][Part]>;

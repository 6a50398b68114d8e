/** The build compiles the kernels twice, the second time with f64 here. */
export type Real = f32;

/** Controls that reshape a world's forcing. At their defaults they leave it exactly as it is. */
export const FORCING_PARAMETERS = {};

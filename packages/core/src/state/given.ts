/**
 * A parameter list that is inferred elsewhere. `NoInfer` would also do that, but a function with fewer parameters
 * would then no longer fit.
 */
export type Given<Args extends readonly unknown[]> = [Args][Args extends unknown ? 0 : never];

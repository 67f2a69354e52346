type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `expectType(value).toBe<T>(true)` compiles only if the type of `value` is exactly `T`. */
export declare function expectType<Actual>(value: Actual): { toBe<Expected>(same: Same<Actual, Expected>): void };

import fc from 'fast-check';

// SEED=… tries the property tests on other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261221) });

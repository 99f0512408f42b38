// Generated from the contract by `specbound generate`. Do not edit.

export {};

//! The Magnetic Tower of Hanoi: rules, algorithms and proved optima.

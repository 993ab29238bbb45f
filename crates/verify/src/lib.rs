//! Machine checks of the statements in Levy's paper on the Magnetic Tower of Hanoi.

mod constructions;
mod debugging;
mod decisions;
mod minimization;
mod pumping;
mod runs;

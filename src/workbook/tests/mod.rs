mod alphabets;
mod editing;
mod gap;
mod hedges;
mod operations;
mod reading;
mod refusals;

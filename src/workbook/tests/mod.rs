mod editing;
mod gap;
mod operations;
mod reading;

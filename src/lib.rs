#![allow(dead_code)]

mod engine;
mod error;
mod math;
mod network;
#[cfg(test)]
mod testing;

//! Tests of the real program, in one crate so that they link once.

mod challenge;
mod contacts;
mod explore;
mod export;
mod fitting;
mod flood;
mod hall;
mod inputs;
mod keeping;
mod limits;
mod link;
mod list;
mod plot;
mod policies;
mod reproduce;
mod requests;
mod run;
mod scenarios;
mod serve;
mod support;
mod sweep;
mod tables;
mod trace;

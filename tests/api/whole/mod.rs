//! The product as a whole.

mod faults;
mod journey;
mod mail_api;
mod model;
mod project;
mod round_trips;
mod settings;
mod stored_data;
mod username_api;

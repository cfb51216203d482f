//! What a browser loads or asks for by itself.

mod api_reference;
mod hosted;
mod inbox;

//! Keeping a session, checking its tokens, and ending it.

mod access_tokens;
mod check;
mod cookies;
mod devices;
mod logout;
mod refresh;
mod staying_signed_in;
mod torn_reads;

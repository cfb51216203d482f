//! The repository against what the code declares.

mod template;

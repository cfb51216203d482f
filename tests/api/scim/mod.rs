mod accounts;
mod dialects;
mod groups;
mod protocol;
mod succession;

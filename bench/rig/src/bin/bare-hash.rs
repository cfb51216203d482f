//! Prints the ways that it has of making an Argon2id hash at Latchkey's cost. Then, for each line of
//! input that names one, it makes a hash and prints its milliseconds.
//!
//! `argon2` and `kernel` keep their memory, as Latchkey does. The rest are the kernel's paths for
//! each instruction set, which the crate runs only in fresh memory.

use std::time::Instant;

use argon2_rust::{
    __internal::hash_with_backend, Algorithm, Argon2, Backend, Params, Version, params::Memory,
};
use latchkey::Failure;

const MEMORY_KIB: u32 = 19 * 1024;
const PASSES: u32 = 2;

fn main() -> Result<(), Failure> {
    let (password, salt) = (b"Plum-tractor-river-7", &[0; 16]);
    let mut memory = Vec::new();
    let mut kernel = Argon2::new(Algorithm::Argon2id, Version::V0x13, cost()?).hasher();
    println!("argon2 kernel {}", paths().map(Backend::name).collect::<Vec<_>>().join(" "));
    for line in std::io::stdin().lines() {
        let (way, started) = (line?, Instant::now());
        match (way.as_str(), paths().find(|path| path.name() == way)) {
            (_, Some(path)) => _ = by_path(path, password, salt)?,
            ("argon2", _) => _ = by_argon2(password, salt, &mut memory)?,
            ("kernel", _) => kernel.hash_into(password, salt, &mut [0; 32])?,
            _ => return Err(format!("{way} is no way to hash").into()),
        }
        println!("{}", started.elapsed().as_secs_f64() * 1000.0);
    }
    Ok(())
}

/// Those that this processor can run.
fn paths() -> impl Iterator<Item = Backend> {
    Backend::ALL.iter().copied().filter(|path| path.is_available())
}

fn cost() -> Result<Params, Failure> {
    Ok(Params::builder().memory(Memory::kib(MEMORY_KIB.into())).passes(PASSES).lanes(1).build()?)
}

#[expect(unsafe_code, reason = "the crate has no safe way to pick a path")]
fn by_path(path: Backend, password: &[u8], salt: &[u8]) -> Result<[u8; 32], Failure> {
    assert!(path.is_available());
    let (algorithm, version, cost) = (Algorithm::Argon2id, Version::V0x13, cost()?);
    let mut digest = [0; 32];
    // SAFETY: the processor has the path's instructions, which is all that the call asks.
    unsafe {
        hash_with_backend(path, algorithm, version, &cost, password, salt, &[], &[], &mut digest)?
    };
    Ok(digest)
}

fn by_argon2(
    password: &[u8],
    salt: &[u8],
    memory: &mut Vec<argon2::Block>,
) -> Result<[u8; 32], Failure> {
    let cost =
        argon2::Params::new(MEMORY_KIB, PASSES, 1, None).map_err(|error| error.to_string())?;
    memory.resize(cost.block_count(), argon2::Block::new());
    let mut digest = [0; 32];
    argon2::Argon2::new(argon2::Algorithm::Argon2id, argon2::Version::V0x13, cost)
        .hash_password_into_with_memory(password, salt, &mut digest, memory)
        .map_err(|error| error.to_string())?;
    Ok(digest)
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(8))]

        /// Lambda's processor may take another path than the one that runs the other tests.
        #[test]
        fn every_path_agrees_with_argon2(password in vec(any::<u8>(), 0..1024), salt: [u8; 16]) {
            let expected = by_argon2(&password, &salt, &mut Vec::new()).unwrap();
            for path in paths() {
                prop_assert_eq!(by_path(path, &password, &salt).unwrap(), expected, "{}", path);
            }
        }
    }
}

//! For each line of input, does one Argon2id hash at Latchkey's cost and prints its milliseconds.

use std::time::Instant;

use argon2::{Algorithm, Argon2, Block, Params, Version};

fn main() -> Result<(), latchkey::Failure> {
    let params = Params::new(19 * 1024, 2, 1, None).map_err(|error| error.to_string())?;
    let mut memory = vec![Block::new(); params.block_count()];
    let argon2 = Argon2::new(Algorithm::Argon2id, Version::V0x13, params);
    for line in std::io::stdin().lines() {
        let (password, started) = (line?, Instant::now());
        argon2
            .hash_password_into_with_memory(
                password.as_bytes(),
                &[0; 16],
                &mut [0; 32],
                &mut memory,
            )
            .map_err(|error| error.to_string())?;
        println!("{}", started.elapsed().as_secs_f64() * 1000.0);
    }
    Ok(())
}

# Sourced by the other scripts.

mmbc=${CARGO_TARGET_DIR:-$PWD/target}/debug/mmbc

# Builds $mmbc with the tests. Alone its crates would have other features, and be compiled a second time.
build_mmbc() {
  cargo build --locked --workspace --bins --tests
}

//! Tokens, parser and syntax tree for MMBasic.

#![no_std]

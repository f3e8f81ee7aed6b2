"""Frozen runs: write, list, verify, restore and compare them. docs/archives.md describes the format."""

"""Speed, as ratios between things timed side by side in one run. `make bench` runs it."""

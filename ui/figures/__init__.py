"""The figures that only the app shows. The library's own are in `core.plots`."""

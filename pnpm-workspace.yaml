packages:
  - packages/*
  - apps/*
  - screenshot-tests

# The root manifest names these for those who install from a git URL. In a checkout, they are the workspace itself.
overrides:
  "engine>@engine/animation": "-"
  "engine>@engine/compute": "-"
  "engine>@engine/core": "-"
  "engine>@engine/effects": "-"
  "engine>@engine/loaders": "-"
  "engine>@engine/material-tools": "-"
  "engine>@engine/node": "-"
  "engine>@engine/physics": "-"
  "engine>@engine/react": "-"
  "engine>@engine/shader": "-"
  "engine>@engine/testing": "-"
  "engine>@engine/toolkit": "-"
  "engine>@engine/viewer": "-"
  "engine>@engine/webgl2": "-"
  "engine>@engine/webgpu": "-"
  "engine>@engine/xr": "-"

# Its script only lifts macOS's quarantine, which is not put on what a package manager downloads.
# esbuild, which VitePress builds with, works without its script too.
ignoredBuiltDependencies:
  - esbuild
  - webgpu

packages:
  - packages/*
  - apps/*
  - screenshot-tests

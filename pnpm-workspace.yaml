packages:
  - packages/*
  - apps/*

allowBuilds:
  esbuild: false

permissions:
  arktype:
    skills: false

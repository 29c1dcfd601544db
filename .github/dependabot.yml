version: 2

updates:
  # These libraries are built into our packages, so their fixes reach users only through a release of ours.
  - package-ecosystem: npm
    directory: /
    schedule:
      interval: daily
    versioning-strategy: increase
    allow:
      - dependency-name: yaml
      - dependency-name: dotenv
      - dependency-name: age-encryption
      - dependency-name: "@noble/*"
      - dependency-name: "@scure/*"

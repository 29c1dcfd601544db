x-retry: &retry
  timeout: 1.5s
server:
  request_timeout: 1m30s
  origins: [https://shop.example.com, "https://admin.example.com"]
version: 1.10
motd: |-
  Line one, with "quotes" # and a hash
  Line two
upstreams:
  - { <<: *retry, url: https://a.example.com/v1 }
  - url: https://b.example.com
flags:
  10: on
  2: no
extra: { depth: [1, two, null], ok: true }

logLevel: WARN
debug: false
server:
  port: 8080
  requestTimeout: 1m30s
  origins:
    - https://shop.example.com
    - https://admin.example.com
db:
  host: db.internal
  name: shop on db.internal
  maxConns: "1_000"
version: "1.10"
zip: "007"
price: $5 ${each}
motd: "Line one, with \"quotes\" # and a hash\nLine two"
accountId: "9007199254740993"
ratio: "2.5e-1"
upstreams:
  - url: https://a.example.com/v1
    timeout: 1.5s
  - url: https://b.example.com
    timeout: 5s
labels:
  Team.Name: shop
flags:
  "10": "on"
  "2": "no"
extra:
  depth:
    - 1
    - two
    - null
  ok: true
launch: "2024-02-29T10:00:00Z"
maxUpload: 1.5MiB
cache: cache

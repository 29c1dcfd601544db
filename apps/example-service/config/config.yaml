logger:
  level: info

server:
  request_timeout: 15s
  cors_origins:
    - https://shop.example.com

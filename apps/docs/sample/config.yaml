server:
  port: 80800
  timeout: 30

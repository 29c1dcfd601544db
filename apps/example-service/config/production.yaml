# Read under --profile production, or SHOP_PROFILE=production. It wins over config.yaml.
logger:
  format: json

server:
  public_url: https://shop.example.com

storage:
  driver: s3
  bucket: shop-uploads

mail:
  enabled: true
  host: smtp.example.com

"""The playground: `site` builds it from `client/`, and `service` answers it inside the browser."""

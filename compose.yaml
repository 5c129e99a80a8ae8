# Put POSTGRES_PASSWORD (letters and digits) and AUTH_SECRET into .env. `docker compose logs muster` has the set-up link.
services:
  muster:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 40s
    ports: ["127.0.0.1:3000:3000"]
    environment:
      DATABASE_URL: postgresql://muster:${POSTGRES_PASSWORD:?}@postgres/muster
      AUTH_SECRET: ${AUTH_SECRET:?}
      AUTH_URL: ${AUTH_URL:-http://127.0.0.1:3000}
      MUSTER_TRUST_PROXY: ${MUSTER_TRUST_PROXY:-}
    volumes: ["muster:/data"]
    depends_on:
      postgres: { condition: service_healthy }

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: muster
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=muster"]
      interval: 5s

volumes:
  muster:
  postgres:

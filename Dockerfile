FROM node:24-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:24-slim
WORKDIR /opt/muster
RUN --mount=from=build,source=/tmp,target=/packed \
  npm install --ignore-scripts --omit=dev /packed/muster-*.tgz && npm cache clean --force \
  && install -d -o node -g node /data
ENV MUSTER_DATA=/data MUSTER_HOST=0.0.0.0 PATH=/opt/muster/node_modules/.bin:$PATH
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["muster"]
CMD ["serve"]

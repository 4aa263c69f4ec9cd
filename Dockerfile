FROM node:24-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --no-audit --no-fund && npm pack --pack-destination /tmp
RUN npm install --global --prefix /opt/alisio --no-audit --no-fund /tmp/alisio-*.tgz

FROM node:24-slim
# Root owns the install, so the server cannot change it.
COPY --from=build /opt/alisio /opt/alisio
ENV PATH=/opt/alisio/bin:$PATH ALISIO_DATA_DIR=/var/lib/alisio
RUN install -d -o node -g node /var/lib/alisio
USER node
VOLUME /var/lib/alisio
EXPOSE 4000
# The image has no curl.
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:4000/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["alisio"]
CMD ["serve", "--host", "0.0.0.0"]

FROM node:22-slim
RUN install -d -o node /data
COPY mud.mjs /mud.mjs
USER node
VOLUME /data
EXPOSE 4000
CMD ["node", "/mud.mjs", "--port", "4000", "--data", "/data"]

FROM node:22-slim
WORKDIR /app
COPY . .
RUN npm run build
USER node
CMD ["node", "examples/express/server.js"]

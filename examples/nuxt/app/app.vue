<template>
  <NuxtPage />
  <ReaderPanel />
</template>
